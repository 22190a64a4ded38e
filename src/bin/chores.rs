fn main() {
    alibi::__bin::chores();
}
