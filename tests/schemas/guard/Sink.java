class Sink {
    String put(StringBuilder out, Object value, boolean open) {
        out.append((String) value);
        String text = value.toString();
        return text;
    }
}
