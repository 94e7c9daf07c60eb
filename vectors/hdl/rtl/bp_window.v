// A pulse with raised-cosine edges, from FROM / PER to TO / PER clocks after 0H, which is at t = 8.
module bp_window #(
    parameter integer FROM = 0, TO = 0, PER = 10, RISE_NS = 300, HEIGHT = 32768
) (
    input  wire [10:0] t,
    output wire [15:0] value
);
    localparam integer TOP = HEIGHT > 32767 ? 32767 : HEIGHT;
    localparam integer RISES = FROM / PER + 1, FALLS = TO / PER + 1;

    // The longest edge is under 14 clocks.
    wire [255:0] rising, falling;
    genvar k;
    generate
        for (k = 0; k < 32; k = k + 1) begin : step
            localparam real CLOCKS = k % 16 - 7.0 - (k < 16 ? FROM % PER : TO % PER) / (1.0 * PER);
            localparam real ANGLE = CLOCKS * 2.0 * $asin(0.8) / (RISE_NS * 0.027);
            localparam real RISE = ANGLE < -1.5707963 ? 0.0 : ANGLE > 1.5707963 ? 1.0 : 0.5 + 0.5 * $sin(ANGLE);
            localparam integer ROUNDED = $rtoi(HEIGHT * (k < 16 ? RISE : 1.0 - RISE) + 0.5);
            localparam integer LEVEL = ROUNDED > TOP ? TOP : ROUNDED;
            if (k < 16) begin : up
                assign rising[16*k +: 16] = LEVEL[15:0];
            end else begin : down
                assign falling[16*(k-16) +: 16] = LEVEL[15:0];
            end
        end
    endgenerate

    wire [10:0] into_rise = t - RISES[10:0];
    wire [10:0] into_fall = t - FALLS[10:0];
    assign value = into_rise < 16 ? rising[{into_rise[3:0], 4'd0} +: 16]
                 : into_fall < 16 ? falling[{into_fall[3:0], 4'd0} +: 16]
                 : t > RISES[10:0] && t < FALLS[10:0] ? TOP[15:0] : 16'd0;
endmodule
