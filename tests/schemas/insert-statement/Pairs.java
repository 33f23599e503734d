import java.util.List;

class Pairs {
    int line;
    int column;

    void newLine() {
        line++;
        column = 0;
    }

    void read(List<String> out) {
        out.clear();
    }
}
