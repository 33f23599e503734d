import java.util.List;
import java.util.Set;

class Copies {
    List<String> names;
    List<Integer> sizes;
    Set<String> tags;

    void fill(Copies other) {
        other.names.addAll(names);
    }
}
