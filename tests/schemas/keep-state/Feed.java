import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

class Feed {
    final ByteBuffer buffer = ByteBuffer.allocate(8);
    final List<String> seen = new ArrayList<>();
    int a, b, c, d, e, f, g, h;
    int depth;
    String label;

    boolean connected;

    void connect() {
    }

    void fill(int count) {
        buffer.limit(count);
    }

    void restart(int start) {
        a = b + c + d + e + f + g + h + start;
    }

    void copyTo(Feed copy) {
        copy.depth = depth;
    }
}
