package units;

public class Area {
    public static int of(int width, int height) {
        return width * width;
    }
}
