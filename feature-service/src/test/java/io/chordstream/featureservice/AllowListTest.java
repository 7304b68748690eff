package io.chordstream.featureservice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URI;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AllowListTest {
    private final AllowList list = new AllowList(List.of(
            URI.create("https://cdn.example/music/"),
            URI.create("https://open.example:8443"),
            URI.create("s3://my_bucket/one.flac")));

    @ParameterizedTest
    @ValueSource(
            strings = {
                "https://cdn.example/music/a.mp3",
                "HTTPS://CDN.example:443/music/deep/a.mp3?signature=../x",
                "https://cdn.example/%6dusic/...Baby%20One%20More%20Time.mp3",
                "https://cdn.example/music/100%25%20Caf%C3%A9+.mp3",
                "https://cdn.example/music/folder%2Fa.mp3",
                "https://open.example:8443/a.mp3",
                "s3://my_bucket/one.flac"
            })
    void allows(String uri) {
        assertThat(list.allows(URI.create(uri))).isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "https://cdn.example/music2/a.mp3",
                "https://cdn.example/music",
                "https://cdn.example/Music/a.mp3",
                "https://cdn.example//music/a.mp3",
                "https://cdn.example/music%2Fa.mp3",
                "https://cdn.example/a.mp3?/music/",
                "https://cdn.example/music/../a.mp3",
                "https://cdn.example/music/..",
                "https://cdn.example/music/%2e%2E/a.mp3",
                "https://cdn.example/music/..%2fa.mp3",
                "https://cdn.example/music/x%5c..%5c..%5ca.mp3",
                "https://cdn.example/music/%252e%252e%252fa.mp3",
                "https://cdn.example/music/%252525252e%252525252e/a.mp3",
                "https://cdn.example/music/..;x/a.mp3",
                "https://cdn.example/music/..%20/a.mp3",
                "https://cdn.example/music/%c0%ae%c0%ae/a.mp3",
                "https://cdn.example/music/%ef%bc%8e%ef%bc%8e/a.mp3",
                "https://cdn.example/music/a%00.mp3",
                "https://cdn.example.other.example/music/a.mp3",
                "https://othercdn.example/music/a.mp3",
                "https://cdn.example@other.example/music/a.mp3",
                "https://user@cdn.example/music/a.mp3",
                "https://cdn.example:8443/music/a.mp3",
                "https://cdn.ex%61mple/music/a.mp3",
                "https://open.example/a.mp3",
                "http://cdn.example/music/a.mp3",
                "https:cdn.example/music/a.mp3",
                "https:///music/a.mp3",
                "s3://my_bucket2/one.flac",
                "s3://my_bucket/one.flac.bak"
            })
    void refuses(String uri) {
        assertThat(list.allows(URI.create(uri))).isFalse();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "https://me:secret@cdn.example/",
                "https://cdn.example/?key=secret",
                "https://cdn.example/a/../",
                "https:secret"
            })
    void aPrefixThatCouldMisleadStopsTheStart(String prefix) {
        assertThatThrownBy(() -> new AllowList(List.of(URI.create(prefix))))
                .hasMessageContaining("allowed prefix")
                .hasMessageNotContaining("secret");
    }
}
