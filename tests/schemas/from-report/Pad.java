import java.io.File;

class Pad {
    File log;

    void tidy(String name) throws Exception {
        log.delete();
        Class.forName(name);
    }

    String pad(String name, int limit) throws Exception {
        int width = limit / 2;
        if (width > limit) {
            width = 0;
        }
        return name.replaceAll("^ab", "ab") + width;
    }
}
