import java.util.List;
import java.util.Objects;
import java.util.Optional;

class Loader {
    static class Reader {
        Reader(byte[] head, byte[] tail) {
        }
    }

    static Reader open(byte[] head, byte[] tail) {
        return null;
    }

    void load(byte[] head, byte[] tail) {
        Reader reader = new Reader(head.clone(), tail);
    }

    void keep(int id) {
    }

    void keep(long id) {
    }

    void read(String text) {
        keep(Integer.parseInt(text));
    }

    Optional<String> find() {
        return Optional.empty();
    }

    String first(String fallback) {
        return find().get();
    }

    long count(List<String> names) {
        return names.stream().filter(Objects::isNull).count();
    }
}
