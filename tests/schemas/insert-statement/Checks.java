import java.util.Objects;

class Checks {
    String text;

    void name(String name) {
        Objects.requireNonNull(name, "name == null");
    }

    void title(String title) {
        text = title;
    }
}
