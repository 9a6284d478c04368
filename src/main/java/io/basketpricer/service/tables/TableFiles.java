package io.basketpricer.service.tables;

import io.basketpricer.numerics.Supervisor;
import io.basketpricer.numerics.adaptive.RuleSpec;
import io.basketpricer.numerics.adaptive.WeightTable;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Weight tables on disk, a file each: a fingerprint, the weights and a checksum. The files only save time, so one that
 * cannot be read or written is logged and done without. Several processes may share the folder.
 */
final class TableFiles {
    private static final Logger LOG = LoggerFactory.getLogger(TableFiles.class);
    private static final String PREFIX = "rule-";

    /** Takes a few milliseconds to build, and goes through all the arithmetic that a large table does. */
    private static final RuleSpec SAMPLE = new RuleSpec(2, 6, 3);

    private final Path folder;
    private final long maxBytes;

    TableFiles(Path folder, long maxBytes) {
        this.folder = folder;
        this.maxBytes = maxBytes;
    }

    /** The table, if its file is there, intact, and holds the very bits that building it now would give. */
    Optional<WeightTable> load(RuleSpec spec) {
        Path file = file(spec);
        if (!Files.exists(file)) {
            return Optional.empty();
        }
        var checksum = new CRC32C();
        try (var in = new DataInputStream(
                new CheckedInputStream(new BufferedInputStream(Files.newInputStream(file)), checksum))) {
            if (in.readLong() != fingerprint()) {
                throw new IOException("Another version, or other kernels, wrote it");
            }
            WeightTable table = WeightTable.read(spec, in);
            long expected = checksum.getValue();
            if (in.readLong() != expected || in.read() != -1) {
                throw new IOException("Its checksum is wrong");
            }
            return Optional.of(table);
        } catch (IOException e) {
            LOG.warn("Rebuilding {}: {}", file, e.toString());
            return Optional.empty();
        }
    }

    /** Writes a table so that no reader sees half of it, then deletes the oldest files that are past the limit. */
    synchronized void store(WeightTable table) {
        try {
            Files.createDirectories(folder);
            Path draft = Files.createTempFile(folder, PREFIX, ".draft");
            try {
                write(table, draft);
                Files.move(draft, file(table.spec()), StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
            prune();
        } catch (IOException e) {
            LOG.warn("Cannot keep a weight table in {}, so the next start builds it again: {}", folder, e.toString());
        }
    }

    private Path file(RuleSpec spec) {
        return folder.resolve(PREFIX + "d" + spec.dimensions() + "-q" + spec.q() + "-alpha" + spec.alpha() + ".bin");
    }

    private static void write(WeightTable table, Path file) throws IOException {
        var checksum = new CRC32C();
        try (var out = new DataOutputStream(
                new CheckedOutputStream(new BufferedOutputStream(Files.newOutputStream(file)), checksum))) {
            out.writeLong(fingerprint());
            table.write(out);
            out.writeLong(checksum.getValue());
        }
    }

    /**
     * The checksum of a small table built now. It changes with the nodes, the solver, the format and the kernels'
     * rounding, so there is no version number to forget, and a result does not depend on who wrote the files.
     */
    private static long fingerprint() throws IOException {
        var checksum = new CRC32C();
        try (var out = new DataOutputStream(new CheckedOutputStream(OutputStream.nullOutputStream(), checksum))) {
            WeightTable.build(SAMPLE, Supervisor.NONE).write(out);
        }
        return checksum.getValue();
    }

    private void prune() throws IOException {
        record Entry(Path path, long modified, long bytes) {}
        List<Entry> newestFirst;
        try (Stream<Path> paths = Files.list(folder)) {
            newestFirst = paths.map(Path::toFile)
                    .filter(File::isFile)
                    .filter(file -> file.getName().startsWith(PREFIX))
                    .map(file -> new Entry(file.toPath(), file.lastModified(), file.length()))
                    .sorted(Comparator.comparingLong(Entry::modified).reversed())
                    .toList();
        }
        long total = 0;
        for (Entry entry : newestFirst) {
            total += entry.bytes();
            if (total > maxBytes) {
                Files.deleteIfExists(entry.path());
            }
        }
    }
}
