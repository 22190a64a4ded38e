fn main() {
    alibi::__bin::app();
}
