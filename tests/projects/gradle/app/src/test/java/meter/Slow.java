package meter;

public interface Slow {}
