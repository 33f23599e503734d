import java.io.ByteArrayOutputStream;

class WideStream extends ByteArrayOutputStream {
    int total;

    @Override
    public void write(byte[] data, int start, int length) {
        total += length;
    }

    @Override
    public int hashCode() {
        total++;
        return total;
    }

    void paint(int left, int top, int width, int height) {
        total = left * top * width * height;
    }

    void refresh(int width, int height, int top, int left) {
        total--;
    }
}
