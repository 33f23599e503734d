package shop.app;

class ManualCheck {
    @org.junit.jupiter.api.Test
    void isNotSelected() {
        throw new AssertionError();
    }
}
