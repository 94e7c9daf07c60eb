// The default encoder of docs/arithmetic.md. The outputs depend only on registers. The other
// inputs than `data` must be steady from reset on.
module bp_encoder (
    input  wire        clk,
    input  wire        reset,            // synchronous
    input  wire [1:0]  standard,         // 0 detect, 1 pal, 2 ntsc
    input  wire        dds_free,
    input  wire [1:0]  reset_frame,      // these four are in a set's setup.hex
    input  wire [9:0]  reset_line,
    input  wire [23:0] reset_phase,
    input  wire [22:0] reset_remainder,
    input  wire [9:0]  data,
    output wire [9:0]  cvbs,
    output wire [9:0]  luma,
    output wire [9:0]  chroma
);
    wire good, ntsc, changes, in_burst, minus_v;
    wire [1:0] frame;
    wire [9:0] line, sine, cosine;
    wire [10:0] word;
    wire [15:0] y_in, u_in, v_in, y, u, v, base, gate, burst;
    wire [16*18-1:0] y_levels;
    /* verilator lint_off UNUSEDSIGNAL */
    wire [2:0] code_fvh, fvh;
    wire [16*7-1:0] u_levels, v_levels;
    wire [23:0] phase;
    /* verilator lint_on UNUSEDSIGNAL */

    bp_decoder decoder (clk, reset, data, good, code_fvh, fvh);
    bp_raster raster (clk, reset, standard, reset_frame, reset_line, good, code_fvh[2], code_fvh[0],
                      fvh[2], ntsc, word, line, frame, changes);

    wire [10:0] active = ntsc ? 11'd276 : 11'd288;
    wire picture = word >= active;
    wire [1:0] place = word[1:0];
    bp_matrix matrix (clk, reset, ntsc, picture, place, data, y_in, u_in, v_in);
    bp_delay_line #(18) y_line (clk, reset, place[0], picture, word == active + 11'd1, y_in, y_levels);
    bp_delay_line #(7) u_line (clk, reset, place == 3, picture, word == active + 11'd3, u_in, u_levels);
    bp_delay_line #(7) v_line (clk, reset, place == 3, picture, word == active + 11'd3, v_in, v_levels);
    bp_luma_filter y_filter (place[0], y_levels, y);
    bp_chroma_filter u_filter (place, u_levels[95:0], u);
    bp_chroma_filter v_filter (place, v_levels[95:0], v);

    reg restart;
    wire frame_starts = line == 1 && word == (ntsc ? 11'd52 : 11'd44);
    wire sequence_starts = !frame[0] && (ntsc || !frame[1]);
    wire load = frame_starts && (!dds_free || (restart && sequence_starts));
    always @(posedge clk) restart <= !reset && (changes || (restart && !load));
    bp_dds dds (clk, reset, reset_phase, reset_remainder, ntsc ? 24'h21F07C : 24'h2A098A, ntsc, dds_free,
                load, {ntsc ? {frame[0], 1'b0} : -frame, 22'd0}, changes, phase, sine, cosine);

    bp_sync sync (clk, reset, ntsc, word, line, frame[0], in_burst, minus_v, base, gate, burst);
    bp_modulator modulator (ntsc, in_burst, minus_v, base, gate, burst, y, u, v, sine, cosine,
                            cvbs, luma, chroma);
endmodule
