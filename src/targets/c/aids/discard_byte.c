static int discard_byte(int descriptor) {
    unsigned char byte;
    ssize_t count = read(descriptor, &byte, 1);
    if (count < 0 && errno == EAGAIN) spec_skip("read() does not wait for input on this system");
    return count < 0 ? -1 : 0;
}
