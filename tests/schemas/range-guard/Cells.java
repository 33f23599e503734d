import java.util.List;
import java.util.Map;

class Cells {
    void copy(int[] cells, List<String> names, Map<Integer, String> byId, String text, int i) {
        cells[i + 1] = 0;
        names.get(i).trim();
        byId.get(i);
        cells[i++] = 1;
        text.substring(i);
        while (text.charAt(0) == ' ') {
            text = text.trim();
        }
    }
}
