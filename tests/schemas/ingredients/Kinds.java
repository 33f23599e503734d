import java.io.File;
import java.io.IOException;
import java.io.Reader;
import java.util.Collections;
import java.util.List;
import java.util.Map;

class Kinds extends Base<String> {
    static int total;
    int own;
    final int fixed;

    Kinds() {
        own = Math.abs(1);
        fixed = 2;
    }

    int inherited(Base<Integer> peer) {
        return 11;
    }

    String generic(List<String> names, Map<String, Integer> ages, List<? extends Number> numbers) {
        Collections.sort(names);
        return "generic";
    }

    long boxing(Integer boxed, List<Short> shorts, Double real) {
        return 12;
    }

    Integer unboxing(int plain, long wide) {
        return null;
    }

    String varargs(String pattern, int count, Object[] all) {
        return String.valueOf(count);
    }

    static int staticContext(int given) {
        return 13;
    }

    int assignment(boolean flag) {
        int always;
        int sometimes;
        if (flag) {
            always = 1;
            sometimes = 2;
        } else {
            always = 3;
        }
        if (flag) {
            int inner = 4;
        }
        return 14;
    }

    int undeclared(Reader reader) {
        return 15;
    }

    int declared(Reader reader) throws IOException {
        return 16;
    }

    int caught(Reader reader) {
        try {
            return reader.read();
        } catch (IOException e) {
            return 17;
        }
    }

    boolean unsafe(File file, Runtime runtime, Thread thread) throws Exception {
        System.out.flush();
        return file.exists();
    }

    int shadowed(int own) {
        return 18;
    }
}

class Base<T> {
    protected int level;
    private int secret;
    T item;

    int depth() {
        return 0;
    }

    private int hidden() {
        return secret;
    }
}
