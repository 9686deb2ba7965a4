package io.quarkiverse.actions.runtime.http;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.runtime.input.value.FileSizes;
import io.quarkiverse.actions.runtime.model.ActionsConfig;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.quarkus.vertx.http.runtime.RouteConstants;
import io.quarkus.vertx.http.runtime.VertxHttpConfig;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads the body of a POST. Handlers call it only after authorizing the caller, so nobody else can fill the disk. */
@Singleton
public final class RequestBodyReader {

    private static final String TOO_LARGE = RequestBodyReader.class.getName();

    /** A body of more than this many times the limit is left to Quarkus, which rejects it without an explanation. */
    private static final int MAX_EXPLAINED_FACTOR = 20;

    /** How many values a body may have in addition to the entity keys of the largest selection. */
    private static final int OTHER_VALUES = 100_000;

    private final long maxBytes;
    private final int maxUploads;
    private final int maxValues;

    RequestBodyReader(VertxHttpConfig http, ActionsConfig config) {
        this.maxBytes =
                http.limits().maxBodySize().map(size -> size.asLongValue()).orElse(Long.MAX_VALUE);
        this.maxUploads = config.limits().uploads();
        this.maxValues =
                (int) Math.min(Integer.MAX_VALUE, (long) config.limits().keys() + OTHER_VALUES);
    }

    /**
     * Quarkus answers an oversized request with an empty 413. On the extension's routes, this lets the request through
     * with a marker, so that its handler can reject it with a message. The body is not read.
     */
    void explainOversized(@Observes Router router, BasePaths basePaths) {
        router.post().order(RouteConstants.ROUTE_ORDER_UPLOAD_LIMIT - 1).handler(http -> {
            String length = http.request().getHeader("Content-Length");
            String path = http.request().path();
            if (length != null
                    && length.length() < 19
                    && Long.parseLong(length) > maxBytes
                    && Long.parseLong(length) / MAX_EXPLAINED_FACTOR < maxBytes
                    && (path.startsWith(basePaths.pages() + "/actions/")
                            || (!basePaths.api().isEmpty() && path.startsWith(basePaths.api() + "/")))) {
                http.put(TOO_LARGE, true).request().headers().remove("Content-Length");
            }
            http.next();
        });
    }

    public long maxBytes() {
        return maxBytes;
    }

    /**
     * Reads the body and passes it to {@code work}. Uploaded files are deleted when the work ends, even if it fails.
     */
    public <T> Uni<T> withBody(
            Exchange exchange, @Nullable InputStream stream, Function<RequestBody, Uni<? extends T>> work) {
        if (exchange.http().get(TOO_LARGE) != null) {
            throw exchange.texts().rejection(ProblemCodes.OVER_LIMIT, "http.too-large", FileSizes.format(maxBytes));
        } else if (stream == null || !exchange.hasMediaType("multipart/form-data")) {
            // Quarkus REST has buffered a small body. Reading any other blocks.
            if (stream instanceof ByteArrayInputStream buffered) {
                return Uni.createFrom()
                        .deferred(() -> work.apply(new RequestBody(buffered.readAllBytes(), null, maxValues)));
            }
            return onWorker(() -> stream == null ? new byte[0] : stream.readAllBytes())
                    .onFailure(IOException.class)
                    .transform(failure -> exchange.texts().rejection(ProblemCodes.MALFORMED, "http.cut-off"))
                    .chain(bytes -> work.apply(new RequestBody(bytes, null, maxValues)));
        }
        MultipartReader multipart = new MultipartReader(exchange.texts(), maxUploads);
        return onWorker(() -> multipart.read(stream, exchange.contentType()))
                .<T>chain(parts -> work.apply(new RequestBody(null, parts, maxValues)))
                .eventually(() -> onWorker(multipart::deleteFiles));
    }

    private static <T> Uni<T> onWorker(Callable<T> task) {
        return Uni.createFrom()
                .completionStage(() -> requireNonNull(Vertx.currentContext())
                        .executeBlocking(task, false)
                        .toCompletionStage());
    }
}
