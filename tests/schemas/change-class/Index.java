import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

class Index {
    final Set<String> words = new HashSet<>();

    int count() {
        Map<String, Integer> sized = new HashMap<>(16);
        HashMap<String, Integer> exact = new HashMap<>();
        return sized.size() + exact.size();
    }
}
