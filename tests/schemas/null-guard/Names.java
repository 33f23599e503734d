import java.util.List;

class Names {
    Names next;
    String name;

    int visit(Names other, List<String> out, Integer boxed, String[] all) {
        out.add(other.next.name);
        if (name.isEmpty() && all.length > 0) {
            return boxed;
        }
        for (String each : all) {
            this.name = new String(each).trim();
        }
        int size;
        size = out.size();
        return size + name.length();
    }
}
