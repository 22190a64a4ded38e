fn main() {
    alibi::__bin::background();
}
