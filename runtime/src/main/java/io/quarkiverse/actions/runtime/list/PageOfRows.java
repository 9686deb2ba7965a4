package io.quarkiverse.actions.runtime.list;

import io.quarkiverse.actions.runtime.query.KeysetPager;
import io.quarkiverse.actions.runtime.query.QuerySet;
import io.quarkiverse.actions.runtime.query.SetWindow;
import io.smallrye.mutiny.Uni;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * The rows on one page, and the way to its neighbours.
 *
 * @param before how many rows come before it
 * @param count the number of all rows; empty if there are more than {@link #MAX_COUNTED}
 */
public record PageOfRows(
        List<?> objects,
        long before,
        OptionalLong count,
        Optional<PagePosition> previous,
        Optional<PagePosition> next) {

    /** Counting stops here, so that a list of millions of rows is as fast as a short one. */
    public static final int MAX_COUNTED = 10_000;

    public static final PageOfRows EMPTY =
            new PageOfRows(List.of(), 0, OptionalLong.of(0), Optional.empty(), Optional.empty());

    /** {@code exact} says that the rows were found by their offset, which is therefore known. */
    private record Found(List<?> objects, int number, boolean more, boolean exact) {}

    /** Without an anchor that still holds, the page is found by its number. */
    public static Uni<PageOfRows> load(KeysetPager<?> pager, PagePosition position, int size) {
        Uni<Found> found = position.number() == 1
                ? byNumber(pager, 1, size)
                : pager.beside(position.anchor(), size + 1)
                        .chain(rows -> rows.isPresent()
                                ? byAnchor(pager, rows.get(), position, size)
                                : byNumber(pager, position.number(), size));
        return found.chain(page -> complete(pager, page, size));
    }

    private static Uni<Found> byNumber(KeysetPager<?> pager, int number, int size) {
        return new SetWindow<>(pager.set())
                .rows(pager.order(), (number - 1) * size, size + 1)
                .map(rows -> new Found(first(rows, size), number, rows.size() > size, true));
    }

    /** If no more than a page is left before the anchor, that is the first page, whatever its number was. */
    private static Uni<Found> byAnchor(KeysetPager<?> pager, List<?> rows, PagePosition position, int size) {
        if (!KeysetPager.leadsBackwards(position.anchor())) {
            return Uni.createFrom().item(new Found(first(rows, size), position.number(), rows.size() > size, false));
        }
        List<?> inOrder = new ArrayList<>(first(rows, size));
        Collections.reverse(inOrder);
        return rows.size() > size
                ? Uni.createFrom().item(new Found(inOrder, position.number(), true, false))
                : byNumber(pager, 1, size);
    }

    private static List<?> first(List<?> rows, int size) {
        return rows.subList(0, Math.min(size, rows.size()));
    }

    private static Uni<PageOfRows> complete(KeysetPager<?> pager, Found found, int size) {
        List<?> objects = found.objects();
        long offset = (long) (found.number() - 1) * size;
        Uni<OptionalLong> counted = found.exact() && !found.more() && (offset == 0 || !objects.isEmpty())
                ? Uni.createFrom().item(OptionalLong.of(offset + objects.size()))
                : count(pager.set());
        return counted.chain(count -> neighbour(pager, objects, found.number() - 1, true)
                .chain(previous -> neighbour(pager, objects, found.more() ? found.number() + 1 : 0, false)
                        // Rows before the anchor may have come or gone since the page was numbered.
                        .map(next -> new PageOfRows(objects, before(found, offset, count), count, previous, next))));
    }

    private static long before(Found found, long offset, OptionalLong count) {
        if (count.isEmpty()) {
            return offset;
        }
        long others = count.getAsLong() - found.objects().size();
        return Math.max(0, found.more() ? Math.min(offset, others - 1) : others);
    }

    private static Uni<Optional<PagePosition>> neighbour(
            KeysetPager<?> pager, List<?> objects, int number, boolean backwards) {
        if (number <= 1 || objects.isEmpty()) {
            return Uni.createFrom().item(number < 1 ? Optional.empty() : Optional.of(new PagePosition(number, "")));
        }
        return pager.anchorAt(objects.get(backwards ? 0 : objects.size() - 1), backwards)
                .map(anchor -> Optional.of(new PagePosition(number, anchor)));
    }

    /** Empty if there are more than {@link #MAX_COUNTED}. */
    public static Uni<OptionalLong> count(QuerySet<?> rows) {
        return new SetWindow<>(rows)
                .countUpTo(MAX_COUNTED + 1)
                .map(count -> count > MAX_COUNTED ? OptionalLong.empty() : OptionalLong.of(count));
    }

    /** The last page before this empty one that has rows. */
    public PagePosition lastBefore(PagePosition position, int size) {
        long pages = (count.orElse(MAX_COUNTED) - 1) / size + 1;
        return new PagePosition((int) Math.max(1, Math.min(position.number() - 1, pages)), "");
    }
}
