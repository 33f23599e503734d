package jelixir.suite;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import com.grack.nanojson.JsonObject;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import jelixir.runtime.Hooks.Change;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public final class FileJournalTest {
    @Rule
    public final TemporaryFolder folder = new TemporaryFolder();

    private Path scratch;
    private Path user;
    private FileJournal journal;

    @Before
    public void open() throws IOException {
        scratch = folder.newFolder("scratch").toPath();
        user = folder.newFolder("user").toPath();
        journal = new FileJournal(JsonObject.builder().value("scratch", scratch.toString())
                .value("user_folder", user.toString()).value("largest_backup", 10).value("made_up_name", "\\d{8}")
                .done(), folder.newFolder("log").toPath());
    }

    private void write(Path path, String text) throws IOException {
        journal.before(Change.WRITE, path.toString());
        Files.writeString(path, text);
    }

    private JsonObject report() {
        JsonObject report = new JsonObject();
        journal.report(report);
        return report;
    }

    @Test
    public void aFileGetsItsFirstContentBack() throws IOException {
        Path file = Files.writeString(scratch.resolve("kept"), "first");
        write(file, "second");
        write(file, "third");
        journal.undo();
        assertEquals("first", Files.readString(file));
    }

    @Test
    public void aNewFolderGoesWithAllInIt() throws IOException {
        Path made = scratch.resolve("made");
        journal.before(Change.MAKE_FOLDER, made.toString());
        write(Files.createDirectory(made).resolve("inside"), "text");
        journal.undo();
        assertFalse(Files.exists(made));
    }

    @Test
    public void aMovedFolderComesBack() throws IOException {
        Path from = Files.createDirectory(scratch.resolve("from"));
        Path to = scratch.resolve("to");
        Files.writeString(from.resolve("inside"), "text");
        journal.before(Change.MOVE, from.toString());
        journal.before(Change.MOVE, to.toString());
        Files.move(from, to);
        journal.undo();
        assertEquals("text", Files.readString(from.resolve("inside")));
        assertFalse(Files.exists(to));
    }

    @Test
    public void largeFilesAndMadeUpNamesStayAsTheyAre() throws IOException {
        Path large = Files.writeString(scratch.resolve("large"), "more than ten bytes");
        write(large, "changed");
        write(scratch.resolve("junit12345678"), "temporary");
        journal.undo();
        assertEquals("changed", Files.readString(large));
        assertTrue(Files.exists(scratch.resolve("junit12345678")));
    }

    @Test
    public void theUsersFolderIsRefusedByAnyPath() {
        String path = scratch.resolve("../user/Till.java").toString();
        assertThrows(FileNotFoundException.class, () -> journal.before(Change.WRITE, path));
        JsonObject report = report();
        assertEquals(user.resolve("Till.java").toString(), report.getString("outside"));
        assertTrue(report.getBoolean("refused"));
    }

    @Test
    public void aWriteElsewhereIsReportedOnce() throws IOException {
        Path elsewhere = folder.getRoot().toPath().resolve("elsewhere");
        journal.before(Change.MAKE_FOLDER, user.toString());
        write(elsewhere, "text");
        JsonObject report = report();
        assertEquals(elsewhere.toString(), report.getString("outside"));
        assertFalse(report.getBoolean("refused"));
        assertTrue(report().isEmpty());
    }
}
