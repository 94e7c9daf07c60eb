// Direct digital synthesis of the colour subcarrier.
module bp_dds (
    input  wire              clk,
    input  wire              reset,
    input  wire [23:0]       reset_phase,
    input  wire [22:0]       reset_remainder,
    input  wire [23:0]       step,
    input  wire              ntsc,
    input  wire              free,
    input  wire              load,   // this clock has `load_phase`, and no remainder
    input  wire [23:0]       load_phase,
    input  wire              clear,  // the next clock has neither
    output wire [23:0]       phase,
    output wire signed [9:0] sine,
    output wire signed [9:0] cosine
);
    reg [23:0] stored_phase;
    reg [22:0] remainder;

    wire [22:0] modulus = ntsc ? 23'd264 : 23'd4320000;
    wire [22:0] excess = free ? 23'd0 : ntsc ? 23'd32 : 23'd3428864;
    wire [22:0] sum = (load ? 23'd0 : remainder) + excess;
    wire carry = sum >= modulus;
    assign phase = load ? load_phase : stored_phase;

    always @(posedge clk)
        if (reset) {stored_phase, remainder} <= {reset_phase, reset_remainder};
        else if (clear) {stored_phase, remainder} <= 0;
        else {stored_phase, remainder} <= {phase + step + {23'd0, carry}, carry ? sum - modulus : sum};

    reg [9:0] quarter [0:511];
    integer i;
    /* verilator lint_off WIDTH */
    initial for (i = 0; i < 512; i = i + 1)
        quarter[i] = $rtoi(511.0 * $sin(6.283185307179586 * (i + 0.5) / 2048.0) + 0.5);
    /* verilator lint_on WIDTH */

    wire [10:0] sine_address = phase[23:13];
    wire [10:0] cosine_address = sine_address + 11'd512;
    wire [9:0] sine_size = quarter[sine_address[8:0] ^ {9{sine_address[9]}}];
    wire [9:0] cosine_size = quarter[cosine_address[8:0] ^ {9{cosine_address[9]}}];
    assign sine = sine_address[10] ? -sine_size : sine_size;
    assign cosine = cosine_address[10] ? -cosine_size : cosine_size;
endmodule
