package calc;

public final class Calc {
    public int twice(int n) {
        return n > 1 ? n + 1 : n + n;
    }
}
