package io.basketpricer.service.tables;

import static org.assertj.core.api.Assertions.assertThat;

import io.basketpricer.numerics.Supervisor;
import io.basketpricer.numerics.adaptive.RuleSpec;
import io.basketpricer.numerics.adaptive.WeightTable;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class TableFilesTest {
    private static final RuleSpec SPEC = new RuleSpec(2, 8, 3);
    private static final WeightTable TABLE = WeightTable.build(SPEC, Supervisor.NONE);
    private static final String NAME = "rule-d2-q8-alpha3.bin";

    @TempDir
    Path folder;

    @Test
    void readsBackTheSameBits() throws IOException {
        new TableFiles(folder, 1 << 20).store(TABLE);

        assertThat(bits(new TableFiles(folder, 1 << 20).load(SPEC).orElseThrow()))
                .isEqualTo(bits(TABLE));
        assertThat(folder.toFile().list()).containsExactly(NAME);
    }

    static Stream<Named<UnaryOperator<byte[]>>> damage() {
        return Stream.of(
                Named.of("empty", bytes -> new byte[0]),
                Named.of("cut short", bytes -> Arrays.copyOf(bytes, bytes.length - 9)),
                Named.of("too long", bytes -> Arrays.copyOf(bytes, bytes.length + 1)),
                Named.of("last bit of a weight", bytes -> flipped(bytes, 15)),
                Named.of("another version's, intact", bytes -> resealed(flipped(bytes, 7))),
                Named.of("wrong weights under a right checksum", bytes -> resealed(flipped(bytes, 10))));
    }

    @ParameterizedTest
    @MethodSource("damage")
    void neverTrustsADamagedOrOutdatedFile(UnaryOperator<byte[]> damage) throws IOException {
        var files = new TableFiles(folder, 1 << 20);
        files.store(TABLE);
        Path file = folder.resolve(NAME);
        Files.write(file, damage.apply(Files.readAllBytes(file)));

        assertThat(files.load(SPEC)).isEmpty();
        files.store(TABLE);
        assertThat(files.load(SPEC)).isPresent();
    }

    @Test
    void deletesItsOldestFilesPastTheLimitAndNoOthers() throws IOException {
        Path old = Files.write(folder.resolve("rule-d4-q9-alpha3.bin"), new byte[8000]);
        Files.setLastModifiedTime(old, FileTime.fromMillis(0));
        Files.write(folder.resolve("notes.txt"), new byte[20_000]);

        new TableFiles(folder, 10_000).store(TABLE);

        assertThat(folder.toFile().list()).containsExactlyInAnyOrder(NAME, "notes.txt");
    }

    @Test
    void doesWithoutAFolderThatCannotBeMade() throws IOException {
        var files = new TableFiles(Files.createFile(folder.resolve("file")).resolve("tables"), 1 << 20);

        files.store(TABLE);

        assertThat(files.load(SPEC)).isEmpty();
    }

    private static byte[] flipped(byte[] bytes, int index) {
        bytes[index] ^= 1;
        return bytes;
    }

    private static byte[] resealed(byte[] bytes) {
        var checksum = new CRC32C();
        checksum.update(bytes, 0, bytes.length - Long.BYTES);
        return ByteBuffer.wrap(bytes)
                .putLong(bytes.length - Long.BYTES, checksum.getValue())
                .array();
    }

    private static byte[] bits(WeightTable table) throws IOException {
        var bytes = new ByteArrayOutputStream();
        table.write(new DataOutputStream(bytes));
        return bytes.toByteArray();
    }
}
