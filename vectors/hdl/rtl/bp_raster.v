// The counters, and the detector that tells 525 from 625 lines.
module bp_raster (
    input  wire        clk,
    input  wire        reset,
    input  wire [1:0]  standard,
    input  wire [1:0]  reset_frame,
    input  wire [9:0]  reset_line,
    input  wire        good,
    input  wire        code_f,
    input  wire        code_h,
    input  wire        last_f,
    output reg         ntsc,
    output reg  [10:0] word,
    output reg  [9:0]  line,
    output reg  [1:0]  frame,
    output reg         changes  // the standard, with this clock
);
    wire [10:0] line_words = ntsc ? 11'd1716 : 11'd1728;
    wire [9:0] lines = ntsc ? 10'd525 : 10'd625;

    reg [8:0] since_edge, next_since_edge;
    reg [1:0] since_code, next_since_code;
    reg known, next_known, detected_525, next_detected_525;
    reg [10:0] next_word;
    reg [9:0] next_line;
    reg [1:0] next_frame;

    always @* begin
        {next_line, next_frame, next_since_edge, next_since_code} = {line, frame, since_edge, since_code};
        {next_known, next_detected_525, changes} = {known, detected_525, 1'b0};

        next_word = word + 11'd1;
        if (next_word == line_words || (good && code_h && next_word > line_words / 2)) begin
            next_word = 0;
            next_line = line >= lines ? 10'd1 : line + 10'd1;
            if (line >= lines) next_frame = frame + 2'd1;
            if (since_edge != 511) next_since_edge = since_edge + 9'd1;
            if (since_code != 2) next_since_code = since_code + 2'd1;
        end

        if (good) begin
            if (code_f != last_f && next_since_code < 2) begin
                if (next_since_edge >= 259 && next_since_edge <= 266) {next_known, next_detected_525} = 2'b11;
                if (next_since_edge >= 309 && next_since_edge <= 316) {next_known, next_detected_525} = 2'b10;
                next_since_edge = 0;
                changes = standard == 0 && next_known && next_detected_525 != ntsc;
                if (changes) next_frame = 3;
                else if (!code_f && next_line > lines / 2) next_frame = next_frame + 2'd1;
                if (ntsc ^ changes) next_line = code_f ? 10'd266 : 10'd4;
                else next_line = code_f ? 10'd313 : 10'd1;
            end
            next_since_code = 0;
            next_word = code_h ? 11'd4 : ntsc ^ changes ? 11'd276 : 11'd288;
        end
    end

    always @(posedge clk)
        if (reset) begin
            {word, line, frame, ntsc} <= {11'd0, reset_line, reset_frame, standard == 2'd2};
            {since_edge, since_code, known, detected_525} <= {9'd511, 2'd2, 2'b00};
        end else begin
            {word, line, frame, ntsc} <= {next_word, next_line, next_frame, ntsc ^ changes};
            {since_edge, since_code} <= {next_since_edge, next_since_code};
            {known, detected_525} <= {next_known, next_detected_525};
        end
endmodule
