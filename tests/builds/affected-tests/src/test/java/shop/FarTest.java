package shop;

class FarTest {
    @org.junit.jupiter.api.Test void takesItsTime() throws Exception {
        Runs.note("far");
        Thread.sleep(1200);
    }
}
