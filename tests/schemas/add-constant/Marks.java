import java.util.Arrays;
import java.util.List;

class Marks {
    enum Day { MONDAY, SATURDAY, SUNDAY }

    static final String[] AGREEMENTS = {"y", "true"};
    final List<Day> free = Arrays.asList(Day.MONDAY, Day.SATURDAY);

    boolean joins(char mark) {
        switch (mark) {
            case '-':
                return true;
            default:
                return false;
        }
    }

    int hours(Day day) {
        return switch (day) {
            case SATURDAY -> 0;
            default -> 8;
        };
    }
}
