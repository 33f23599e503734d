import java.util.List;

class Router {
    int sent;

    void route(List<String> out, String word) {
        if (word.isEmpty()) {
            out.add("-");
            sent++;
        }
        out.add(word);
    }

    void choose(List<String> out, boolean all) {
        if (all) {
            out.clear();
        } else {
            out.remove(0);
        }
    }

    int sign(int n) {
        int sign;
        if (n < 0) {
            sign = -1;
        } else if (n == 0) {
            sign = 0;
        } else {
            sign = 1;
        }
        return sign;
    }
}
