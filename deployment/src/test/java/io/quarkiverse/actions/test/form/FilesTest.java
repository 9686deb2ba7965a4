package io.quarkiverse.actions.test.form;

import static io.quarkiverse.actions.test.bank.Bank.application;
import static io.quarkiverse.actions.test.bank.Bank.as;
import static io.quarkiverse.actions.test.bank.Bank.await;
import static io.quarkiverse.actions.test.bank.Bank.post;
import static io.quarkiverse.actions.test.bank.Bank.token;
import static io.quarkiverse.actions.test.form.Requests.page;
import static io.quarkiverse.actions.test.form.Requests.submit;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.*;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.endsWith;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.startsWith;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.Download;
import io.quarkiverse.actions.Input;
import io.quarkiverse.actions.Redirect;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.Upload;
import io.quarkiverse.actions.Validate;
import io.quarkus.security.Authenticated;
import io.quarkus.test.QuarkusUnitTest;
import io.restassured.response.ValidatableResponse;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import java.io.ByteArrayInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class FilesTest {

    @RegisterExtension
    static final QuarkusUnitTest APP = application(Requests.class, Post.class);

    @Authenticated
    public static class Post {
        static final List<Path> SEEN = new CopyOnWriteArrayList<>();

        @Action
        Uni<Download> echo(@Input(accept = ".txt", maxBytes = 10) Upload file, List<Upload> others) {
            return file.bytes()
                    .map(bytes -> Download.of(
                            "é\"\r\n" + others.size() + file.name(),
                            file.contentType(),
                            Multi.createFrom().items(bytes, bytes)));
        }

        @Validate(actions = "echo")
        void notSeven(Upload file) {
            SEEN.add(file.path());
            if (file.size() == 7) {
                throw new Rejection("Unlucky");
            }
        }

        @Action
        Redirect away() {
            return Redirect.to("/elsewhere?a=1");
        }
    }

    private static ValidatableResponse upload(String root, String name, int size) {
        return (root.equals("/api") ? as("north") : as("north").multiPart("_token", token()))
                .multiPart("file", name, "x".repeat(size).getBytes(UTF_8))
                .multiPart("others", "b", new byte[1])
                .multiPart("others", "c", new byte[1])
                .post(root + "/actions/post/echo")
                .then();
    }

    @Test
    void filesGoUpAndComeDownOnBothSurfacesAndLeaveNothingBehind() {
        assertThat(page("north", "post/echo")).contains("multipart/form-data", "accept=\".txt\"");
        for (String root : List.of("/admin", "/api")) {
            upload(root, "a.txt", 2)
                    .statusCode(200)
                    .body(is("xxxx"))
                    .header(
                            "Content-Disposition",
                            allOf(
                                    startsWith("attachment;"),
                                    containsString("filename*=UTF-8''%C3%A9"),
                                    endsWith("2a.txt")));
            upload(root, "a.txt", 7).statusCode(422).body(containsString("Unlucky"));
            upload(root, "a.txt", 11).statusCode(413);
            upload(root, "a.exe", 2).statusCode(422).body(containsString(".txt"));
        }
        assertThat(Post.SEEN).hasSizeGreaterThanOrEqualTo(4);
        await().untilAsserted(() -> assertThat(Post.SEEN).noneMatch(Files::exists));
    }

    @Test
    void aTypeThatIsNoneCountsAsUnknown() {
        String part =
                "--b\r\nContent-Disposition: form-data; name=\"file\"; filename=\"a.txt\"\r\nContent-Type: nonsense\r\n\r\nx\r\n--b--\r\n";
        as("north")
                .contentType("multipart/form-data; boundary=b")
                .body(new ByteArrayInputStream(part.getBytes(UTF_8)))
                .post("/api/actions/post/echo")
                .then()
                .statusCode(200)
                .contentType("application/octet-stream");
    }

    @Test
    void textIsNoFile() {
        post("north", "post/echo", "{'file':'a.txt'}").statusCode(422);
        submit("en", "post/echo", "file", "a.txt").statusCode(422);
    }

    @Test
    void anActionCanRedirect() {
        submit("en", "post/away").statusCode(303).header("Location", "/elsewhere?a=1");
    }
}
