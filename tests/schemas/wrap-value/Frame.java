import java.util.List;

class Frame {
    static final int MARGIN = 4;
    List<String> names;

    void keep(List<String> given) {
        names = given;
    }

    long size(byte[] bytes, long total) {
        total |= bytes[0] << 24;
        int low = bytes[1] & 0x0f;
        return total + low;
    }

    char letter(byte code, short wide) {
        wide = (byte) wide;
        return (char) code;
    }

    int width(boolean framed, int inner) {
        return Math.max(inner, MARGIN);
    }
}
