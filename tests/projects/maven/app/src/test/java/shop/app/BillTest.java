package shop.app;

class BillTest {
    @org.junit.jupiter.api.Test
    void isNotSelected() {
        throw new AssertionError();
    }
}
