package shop;

class NearTest {
    @org.junit.jupiter.api.Test void below() throws Exception {
        Runs.note("near");
        org.junit.jupiter.api.Assertions.assertTrue(Gate.fits(1, 5));
    }
}
