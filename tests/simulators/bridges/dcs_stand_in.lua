-- Calls Export.lua as DCS would, after another exporter that fails. Arguments: the file, and a UDP port on loopback.
local socket = require("socket")
local wall_s = 0
socket.gettime = function() return wall_s end

local time_s, g, plane, camera_m = 10, { x = 0.25, y = 5.5, z = 0 }, 16777472, 6
function LoGetModelTime() return time_s end
function LoGetAccelerationUnits() return g end
function LoGetPlayerPlaneId() return plane end
function LoGetCameraPosition() return { p = { x = 1000 + camera_m, y = 3001, z = -500 } } end
function LoGetSelfData()
  return plane and { Name = "F-16C_50", Bank = -math.pi / 3, Heading = math.pi, Position = { x = 1000, y = 3000, z = -500 } }
end
log = { ERROR = 1, write = function(_, _, message) io.stderr:write(message, "\n") end }

function LuaExportStart() io.write("start ") end
function LuaExportAfterNextFrame()
  io.write("frame ")
  error("the other exporter's bug")
end
function LuaExportStop() io.write("stop") end

BIOCONAID = { port = tonumber(arg[2]) }
dofile(arg[1])
dofile(arg[1])

local function frame(step_s)
  time_s, wall_s = time_s + step_s, wall_s + 0.5
  LuaExportAfterNextFrame()
end

LuaExportStart()
frame(0.5)
frame(0)
camera_m = -40
frame(0.5)
camera_m, plane = 6, 16777473
frame(0.5)
g = nil
frame(0.5)
plane = nil
frame(0.5)
LuaExportStop()
