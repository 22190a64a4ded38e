fn main() {
    alibi::__bin::worker();
}
