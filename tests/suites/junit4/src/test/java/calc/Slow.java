package calc;

public interface Slow {
}
