import java.util.List;

class Runs {
    void write(List<String> out, String head, byte[] body) {
        String line = head.trim();
        out.add(line);
        out.add("--");
        out.add("end");
    }

    String show(Runs other, byte[] body) {
        return new String(body);
    }
}
