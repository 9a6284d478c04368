package io.basketpricer.numerics.adaptive;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Keeps the entries last used, for one thread. When it is full it overwrites the oldest, and so allocates no more. */
final class RecyclingCache<V> {
    private final Map<Long, V> entries = new LinkedHashMap<>(64, 0.75f, true);
    private final long capacity;
    private final Supplier<V> blank;

    RecyclingCache(long capacity, Supplier<V> blank) {
        this.capacity = Math.max(1, capacity);
        this.blank = blank;
    }

    /** The entry for a key, which is good until the next call. */
    V get(long key, Consumer<V> fill) {
        V entry = entries.get(scrambled(key));
        if (entry == null) {
            entry = entries.size() < capacity ? blank.get() : removeOldest();
            fill.accept(entry);
            entries.put(scrambled(key), entry);
        }
        return entry;
    }

    /** One to one, by Fibonacci hashing. The bits of shapes and centres, as they are, fall into few of a map's buckets. */
    static long scrambled(long key) {
        return (key ^ (key >>> 32)) * 0x9e3779b97f4a7c15L;
    }

    private V removeOldest() {
        Iterator<V> oldestFirst = entries.values().iterator();
        V oldest = oldestFirst.next();
        oldestFirst.remove();
        return oldest;
    }
}
