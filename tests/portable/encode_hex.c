/* The encoder with nothing but libc, for another CPU: stimulus.hex on standard input, and cvbs.hex,
 * luma.hex and chroma.hex out. The argument is a standard, or "auto". */
#include <stdio.h>
#include <stdlib.h>

#include <backporch/encoder.h>

enum {
    BLOCK_WORDS = 4096
};

static size_t read_words(uint16_t *words)
{
    size_t count = 0;
    for (char line[8]; count < BLOCK_WORDS && fread(line, 4, 1, stdin) == 1; count++) {
        line[3] = '\0';
        words[count] = (uint16_t)strtoul(line, NULL, 16);
    }
    return count;
}

static bool write_words(const uint16_t *words, size_t count, FILE *file)
{
    char text[4 * BLOCK_WORDS];
    for (size_t i = 0; i < 4 * count; i++) {
        text[i] = "0123456789abcdef\n"[i % 4 == 3 ? 16 : words[i / 4] >> (8 - i % 4 * 4) & 15];
    }
    return file && fwrite(text, 4, count, file) == count;
}

int main(int argc, char **argv)
{
    bp_encoder_config config = bp_encoder_config_default();
    bp_encoder *encoder = NULL;
    if (argc != 2 ||
        bp_setting_parse(bp_setting_find(bp_encoder_settings(), "standard"), &config, argv[1],
                         NULL) ||
        bp_encoder_create(&config, &encoder, NULL)) {
        return 2;
    }
    FILE *files[] = {fopen("cvbs.hex", "w"), fopen("luma.hex", "w"), fopen("chroma.hex", "w")};
    uint16_t words[BLOCK_WORDS];
    uint16_t codes[3][BLOCK_WORDS];
    bool sound = true;
    for (size_t count = read_words(words); count && sound; count = read_words(words)) {
        sound = bp_encoder_run(encoder, words, count, &(bp_channels){codes[0], codes[1], codes[2]},
                               NULL) == BP_OK;
        for (size_t i = 0; i < 3; i++) {
            sound = sound && write_words(codes[i], count, files[i]);
        }
    }
    for (size_t i = 0; i < 3; i++) {
        sound = files[i] && fclose(files[i]) == 0 && sound;
    }
    bp_encoder_destroy(encoder);
    return !sound;
}
