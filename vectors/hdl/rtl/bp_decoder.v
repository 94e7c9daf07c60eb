// The BT.656 decoder: finds timing codes, and passes over ancillary packets.
module bp_decoder (
    input  wire       clk,
    input  wire       reset,
    input  wire [9:0] data,
    output wire       good,      // `data` is the XY of a good code
    output wire [2:0] code_fvh,  // which says this
    output reg  [2:0] fvh        // of the last good code
);
    localparam [3:0] DATA = 0, ONES = 1, ONES_ZERO = 2, PREAMBLE = 3, ZERO = 4, ZERO_ONES = 5,
                     PACKET_FLAG = 6, PACKET_DID = 7, PACKET_SDID = 8, PACKET_PAYLOAD = 9;

    reg [3:0] state;
    reg [7:0] left;

    wire ones = data[9:2] == 8'hFF;
    wire zero = data[9:2] == 8'h00;
    wire blanking = fvh[1] || fvh[0];
    wire [3:0] fresh = ones ? ONES : zero && blanking ? ZERO : DATA;

    // A wrong flag upsets three of the four checks; a wrong check bit, only its own.
    wire f = data[8], v = data[7], h = data[6];
    wire [3:0] syndrome = data[5:2] ^ {v ^ h, f ^ h, f ^ v, f ^ v ^ h};
    wire [2:0] wrong = {syndrome == 4'b0111, syndrome == 4'b1011, syndrome == 4'b1101};
    wire one_check = (syndrome & (syndrome - 4'd1)) == 0;
    assign good = state == PREAMBLE && (data[9] ? one_check || wrong != 0 : syndrome == 0);
    assign code_fvh = {f, v, h} ^ wrong;

    always @(posedge clk)
        if (reset) begin
            state <= DATA;
            left <= 0;
            fvh <= 3'b011;
        end else begin
            if (good) fvh <= code_fvh;
            left <= state == PACKET_SDID ? data[7:0] : left - 8'd1;
            case (state)
                ONES:           state <= zero ? ONES_ZERO : fresh;
                ONES_ZERO:      state <= zero ? PREAMBLE : fresh;
                PREAMBLE:       state <= DATA;
                ZERO:           state <= ones ? ZERO_ONES : fresh;
                ZERO_ONES:      state <= ones ? PACKET_FLAG : zero ? ONES_ZERO : DATA;
                PACKET_FLAG:    state <= zero ? ONES_ZERO : PACKET_DID;
                PACKET_DID:     state <= PACKET_SDID;
                PACKET_SDID:    state <= PACKET_PAYLOAD;
                PACKET_PAYLOAD: state <= left == 0 ? DATA : PACKET_PAYLOAD;
                default:        state <= fresh;
            endcase
        end
endmodule
