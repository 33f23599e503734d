import java.io.Writer;
import java.util.List;

class Joiner {
    String join(List<String> parts, Writer log) {
        StringBuilder out = new StringBuilder();
        for (String part : parts) {
            out.append(part);
        }
        return out.toString();
    }
}
