import java.util.List;

class Bounds {
    String name;
    int[] cells;

    void keep(String given, int[] values) {
        name = given;
        cells = values;
    }

    String pad(int width, int used) {
        return " ".repeat(width - used);
    }

    String[] split(String text, String sign) {
        return text.split(sign);
    }

    long count(List<String> names) {
        return names.stream().map(String::trim).count();
    }
}
