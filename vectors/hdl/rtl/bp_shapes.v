// Sync, blanking and burst of one standard. Times are in hundredths of a clock, but the burst's.
module bp_shapes #(parameter [0:0] NTSC = 0) (
    input  wire [10:0] t,
    input  wire [3:0]  pulses,   // two bits a half line: none, equalising, broad, line sync
    input  wire [1:0]  picture,  // a bit a half line
    output wire [15:0] base,
    output wire [15:0] gate,
    output wire [15:0] burst
);
    localparam integer HALF = NTSC ? 858 : 864, BLANK = NTSC ? 3840 : 4016;
    localparam integer SYNC_NS = NTSC ? 140 : 200, GATE_NS = NTSC ? 140 : 300;
    localparam integer OPENS = NTSC ? 24840 : 28350, CLOSES = 200 * HALF - 4050;

    wire second_half = t >= HALF[10:0];
    wire [10:0] half_t = second_half ? t - HALF[10:0] : t;
    wire [1:0] pulse = second_half ? pulses[3:2] : pulses[1:0];
    wire [15:0] equalising, broad, line_sync, early, late, whole;

    bp_window #(0, NTSC ? 6210 : 6345, 100, SYNC_NS, BLANK - 256) equalising_window (half_t, equalising);
    bp_window #(0, 100 * HALF - 12690, 100, SYNC_NS, BLANK - 256) broad_window (half_t, broad);
    bp_window #(0, 12690, 100, SYNC_NS, BLANK - 256) line_window (half_t, line_sync);
    bp_window #(OPENS, CLOSES - 100 * HALF, 100, GATE_NS) early_window (t, early);
    bp_window #(100 * HALF + (NTSC ? 0 : OPENS), CLOSES, 100, GATE_NS) late_window (t, late);
    bp_window #(OPENS, CLOSES, 100, GATE_NS) whole_window (t, whole);
    // A cycle is 264 / 35 or 4320000 / 709379 clocks.
    bp_window #(NTSC ? 19 * 264 : 1512 * 709379, NTSC ? 28 * 264 : 1512 * 709379 + 432000000,
                NTSC ? 35 : 7093790) burst_window (t, burst);

    assign base = BLANK[15:0] - (pulse == 1 ? equalising : pulse == 2 ? broad : pulse == 3 ? line_sync : 16'd0);
    assign gate = picture == 1 ? early : picture == 2 ? late : picture == 3 ? whole : 16'd0;
endmodule
