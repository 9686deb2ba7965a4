package io.quarkiverse.actions.test.form;

import static io.quarkiverse.actions.test.bank.Bank.as;
import static io.quarkiverse.actions.test.bank.Bank.await;
import static io.quarkiverse.actions.test.bank.Bank.post;
import static io.quarkiverse.actions.test.bank.Bank.token;
import static io.quarkiverse.actions.test.form.Requests.page;
import static io.quarkiverse.actions.test.form.Requests.submit;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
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
import io.quarkiverse.actions.test.application.DefaultApplication;
import io.quarkiverse.actions.test.application.RunsIn;
import io.quarkus.security.Authenticated;
import io.restassured.response.ValidatableResponse;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import java.io.ByteArrayInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

@RunsIn(value = DefaultApplication.class, with = Requests.class)
class FilesTest {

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
        Uni<String> describe(Upload file, Optional<String> note) {
            return file.bytes()
                    .map(bytes ->
                            file.name() + "|" + Base64.getEncoder().encodeToString(bytes) + "|" + note.orElse(""));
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

    private static ValidatableResponse send(String root, String body) {
        return as("north")
                .contentType("multipart/form-data; boundary=b")
                .body(new ByteArrayInputStream(body.getBytes(ISO_8859_1)))
                .post(root + "/actions/post/describe")
                .then();
    }

    private static String part(String parameters, String encoding, String content) {
        return "--b\r\nContent-Disposition: form-data; " + parameters + "\r\n"
                + (encoding.isEmpty() ? "" : "Content-Transfer-Encoding: " + encoding + "\r\n") + "\r\n" + content
                + "\r\n";
    }

    private static String file(String encoding, String content) {
        return part("name=\"file\"; filename=\"a\"", encoding, content) + "--b--\r\n";
    }

    @Test
    void aFileNameIsReadHoweverItIsQuoted() {
        Map.of(
                        "filename=\"the \\\"Q1\\\" report.pdf\"", "the \"Q1\" report.pdf",
                        "filename=\"the %22Q1%22 report.pdf\"", "the \"Q1\" report.pdf",
                        "filename=\"a\\\"; name=\\\"b.txt\"", "a\"; name=\"b.txt",
                        "filename=\"C:\\new\\table.txt\"", "table.txt",
                        "filename=\"\\\\server\\share\\a.txt\"", "a.txt",
                        "filename=\"folder\\\"", "file",
                        "filename = plain.txt ;", "plain.txt",
                        "filename=\"e.txt\";\r\n filename*=UTF-8''%C3%A9+%2522.txt", "é+%22.txt",
                        "filename*=iso-8859-1'fr'..%2F%E9.txt", "é.txt")
                .forEach((parameter, name) -> send("/api", part(parameter + "; name=\"file\"", "", "x") + "--b--")
                        .statusCode(200)
                        .body("result", is(name + "|eA==|")));
    }

    @Test
    void aPartOfAnySizeArrivesExactlyInEveryTransferEncoding() {
        Random random = new Random(1);
        for (int size : new int[] {1, 2, 3, 1024, 16_300, 30_000, 300_001}) {
            byte[] bytes = new byte[size];
            random.nextBytes(bytes);
            StringBuilder printable = new StringBuilder();
            for (int i = 0; i < size; i++) {
                printable.append(
                        bytes[i] >= 'A' && bytes[i] <= 'z'
                                ? String.valueOf((char) bytes[i])
                                : "=%02X".formatted(bytes[i]));
                printable.append(i % 25 == 24 ? "=\r\n" : "");
            }
            Map.of(
                            "binary", new String(bytes, ISO_8859_1),
                            "base64", Base64.getMimeEncoder().encodeToString(bytes),
                            "BASE64", Base64.getEncoder().encodeToString(bytes),
                            "quoted-printable", printable.toString())
                    .forEach((encoding, content) -> send("/api", file(encoding, content))
                            .statusCode(200)
                            .body("result", is("a|" + Base64.getEncoder().encodeToString(bytes) + "|")));
        }
        send(
                        "/api",
                        "preamble\r\n" + part("name=note", "quoted-printable", "caf=c3=A9 \r\nau =\r\nlait")
                                + file("", "x"))
                .body("result", is("a|eA==|café\r\nau lait"));
        send("/api", "--b\r\nContent-Disposition: form-data; name=note\r\n\r\n" + file("", "x"))
                .body("result", is("a|eA==|"));
    }

    @Test
    void aMalformedBodyIsRefusedOnBothSurfaces() {
        List<String> bodies = List.of(
                file("base64", "eA="),
                file("base64", "e!A="),
                file("base64", "eA==eA=="),
                file("quoted-printable", "=ZZ"),
                file("quoted-printable", "=4"),
                file("x-uuencode", "x"),
                file("", "x\r\n--bx\r\ny"),
                file("", "x").replace("--b--\r\n", ""),
                file("", "x").replace("\r\n", "\n"),
                file("", "x").replace("Content-Disposition:", "Content-Disposition"),
                file("", "x").replace("Content-Disposition", ""),
                file("", "x").replace("name=\"file\"; ", ""),
                file("", "x").replace("\"a\"", "\"a"),
                file("", "x").replace("\"a\"", "\"a\"; filename=\"b\""),
                file("", "x").replace("filename=\"a\"", "filename*=UTF-8''%C3"),
                file("", "x").replace("filename=\"a\"", "filename*=UTF-8''%C"),
                file("", "x").replace("filename=\"a\"", "filename*=a"),
                "no boundary");
        for (String body : bodies) {
            for (String root : List.of("/api", "/admin")) {
                assertThat(send(root, body).extract().statusCode())
                        .as(root + " " + body)
                        .isEqualTo(400);
            }
        }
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
