class Branches {
    void write(Object value, StringBuilder out) {
        if (value instanceof Double) {
            out.append((double) value);
        } else if (value instanceof Number) {
            out.append(((Number) value).longValue());
            return;
        }
        if (value == null) {
            out.setLength(0);
        } else {
            throw new IllegalArgumentException();
        }
        out.append(value);
    }
}
