import java.util.List;

class Questions {
    interface Part {
        Part getParent();

        String getName();
    }

    boolean same(CharSequence one, CharSequence other) {
        return one.toString().startsWith(other.toString());
    }

    void show(Part part, boolean all, List<String> out) {
        if (all) {
            out.add(part.getName());
        }
    }

    void pick(List<String> names, int index, boolean strict) {
        if (strict) {
            names.remove(index);
        }
    }
}
