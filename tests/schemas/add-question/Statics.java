import java.lang.reflect.Field;

class Statics {
    void copy(Field field, char sign, double rate, boolean all) {
        if (all) {
            field.setAccessible(sign > rate);
        }
    }
}
