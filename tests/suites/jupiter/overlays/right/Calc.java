package calc;

public final class Calc {
    public int twice(int n) {
        return n + n;
    }
}
