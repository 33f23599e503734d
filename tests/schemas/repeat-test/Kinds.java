import java.util.List;
import java.util.Set;

class Kinds {
    enum Verb { GET, PUT, POST }

    int width;
    int height;
    String title;

    boolean hasBody(Verb verb) {
        return verb == Verb.POST;
    }

    boolean isRelative(String path) {
        return !path.startsWith("/");
    }

    boolean isQuery(String path) {
        return path.startsWith("&");
    }

    boolean ends(char c, char comma, char newline) {
        return c == comma;
    }

    boolean isMany(Object value, Set<String> seen) {
        return value instanceof List;
    }

    boolean isLike(Kinds other) {
        return width == other.width;
    }
}
