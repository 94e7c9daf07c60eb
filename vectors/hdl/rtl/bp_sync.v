// The sync generator: the plan of each line, and its shapes.
module bp_sync (
    input  wire        clk,
    input  wire        reset,
    input  wire        ntsc,
    input  wire [10:0] word,
    input  wire [9:0]  line,
    input  wire        odd_frame,
    output wire        in_burst,
    output wire        minus_v,
    output wire [15:0] base,
    output wire [15:0] gate,
    output wire [15:0] burst
);
    function among(input [10:0] n, input [10:0] first, input [10:0] last);
        among = n - first <= last - first;
    endfunction

    function [1:0] pulse_of(input is_525, input [10:0] h);
        if (is_525 ? among(h, 6, 11) || among(h, 531, 536) : among(h, 0, 4) || among(h, 625, 629))
            pulse_of = 2;
        else if (is_525 ? among(h, 0, 17) || among(h, 525, 542)
                        : among(h, 5, 9) || among(h, 620, 634) || among(h, 1245, 1249))
            pulse_of = 1;
        else
            pulse_of = h[0] ? 2'd0 : 2'd3;
    endfunction

    function picture_of(input is_525, input [10:0] h);
        picture_of = is_525 ? among(h, 40, 524) || among(h, 565, 1049)
                            : among(h, 45, 619) || among(h, 670, 1244);
    endfunction

    wire [10:0] n = {1'b0, line};
    wire [10:0] first_half = {line - 10'd1, 1'b0}, second_half = first_half + 11'd1;
    wire no_burst = ntsc ? among(n, 1, 9) || among(n, 264, 272)
                  : odd_frame ? among(n, 1, 5) || among(n, 311, 319) || among(n, 623, 625)
                  : among(n, 1, 6) || among(n, 310, 318) || among(n, 622, 625);

    wire [10:0] start = ntsc ? 11'd44 : 11'd36;
    reg [7:0] stored_plan;
    wire [7:0] plan = word != start ? stored_plan : {
        !ntsc && line[0] == odd_frame, !no_burst,
        picture_of(ntsc, second_half), picture_of(ntsc, first_half),
        pulse_of(ntsc, second_half), pulse_of(ntsc, first_half)};
    always @(posedge clk) stored_plan <= reset ? 8'd0 : plan;

    wire [10:0] t = word - start + (word >= start ? 11'd0 : ntsc ? 11'd1716 : 11'd1728);
    wire [15:0] base_625, gate_625, burst_625, base_525, gate_525, burst_525;
    bp_shapes #(0) shapes_625 (t, plan[3:0], plan[5:4], base_625, gate_625, burst_625);
    bp_shapes #(1) shapes_525 (t, plan[3:0], plan[5:4], base_525, gate_525, burst_525);

    assign in_burst = word >= start && word < (ntsc ? 11'd276 : 11'd288);
    assign minus_v = plan[7];
    assign base = ntsc ? base_525 : base_625;
    assign gate = in_burst ? 16'd0 : ntsc ? gate_525 : gate_625;
    assign burst = !in_burst || !plan[6] ? 16'd0 : ntsc ? burst_525 : burst_625;
endmodule
