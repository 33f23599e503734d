import java.io.IOException;
import java.io.OutputStream;

class WideArguments {
    String lower(String word) {
        return word.toLowerCase();
    }

    void send(OutputStream out, byte[] bytes, int count) throws IOException {
        out.write(bytes);
        out.write(bytes, 1, count);
    }
}
