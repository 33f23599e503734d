package meter;

public class Room {
    public static int volume(int width, int depth, int height) {
        return units.Area.of(width, depth) * height;
    }
}
