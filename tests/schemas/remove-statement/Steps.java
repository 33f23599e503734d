import java.util.List;

class Steps {
    int run(List<String> log, boolean loud) {
        log.clear();
        log.add("start");
        if (loud) {
            log.add("loud");
        }
        int size;
        size = log.size();
        return size;
    }
}
