-- Sends the player's G-load from DCS World to `bioconaid bridge dcs`.
--
-- Copy this file to Saved Games\DCS\Scripts\bioconaid\Export.lua, and end Saved Games\DCS\Scripts\Export.lua with
--
--     BIOCONAID = { host = "127.0.0.1", port = 19822 }
--     dofile(lfs.writedir() .. "Scripts/bioconaid/Export.lua")
--
-- The exporters loaded before it keep running, and an error on either side does not stop the other.

BIOCONAID = BIOCONAID or {}
if BIOCONAID.loaded then return end
BIOCONAID.loaded = true

-- Export.lua is told neither of a pause nor of the view, so both are inferred.
local STILL_FOR_PAUSE_S = 0.25
local OUTSIDE_BEYOND_M = 20

local socket, udp
local flight, aircraft = 0, nil
local model_time_s, moved_at_s
local logged = {}

local function guarded(what, action)
  local ok, message = pcall(action)
  if ok or logged[what] then return end
  logged[what] = true
  if log then log.write("bioconaid", log.ERROR, what .. ": " .. tostring(message)) end
end

local function start()
  package.path = package.path .. ";./LuaSocket/?.lua"
  package.cpath = package.cpath .. ";./LuaSocket/?.dll"
  socket = require("socket")
  local opened = assert(socket.udp())
  opened:settimeout(0)
  assert(opened:setpeername(BIOCONAID.host or "127.0.0.1", BIOCONAID.port or 19822))
  udp, aircraft = opened, nil
end

local function paused(time_s)
  local now_s = socket.gettime()
  if time_s ~= model_time_s then model_time_s, moved_at_s = time_s, now_s end
  return now_s - moved_at_s > STILL_FOR_PAUSE_S
end

local function outside(own)
  local camera = LoGetCameraPosition()
  if not (camera and own.Position) then return false end
  local eye, centre = camera.p, own.Position
  return (eye.x - centre.x) ^ 2 + (eye.y - centre.y) ^ 2 + (eye.z - centre.z) ^ 2 > OUTSIDE_BEYOND_M ^ 2
end

local function line()
  local own = LoGetSelfData()
  if not own then
    aircraft = nil
    return "dcs,0\n"
  end
  local identity = tostring(LoGetPlayerPlaneId()) .. " " .. tostring(own.Name)
  if identity ~= aircraft then flight, aircraft = flight + 1, identity end

  -- Without G the fields stay empty, and the bridge says so.
  local g = LoGetAccelerationUnits()
  local load = g and string.format("%.5f,%.5f", g.y, g.x) or ","
  local time_s = LoGetModelTime()
  return string.format("dcs,%d,%.4f,%s,%.2f,%.2f,%d,%d\n", flight, time_s, load, math.deg(own.Bank or 0),
    math.deg(own.Heading or 0), paused(time_s) and 1 or 0, outside(own) and 1 or 0)
end

local function send()
  if udp then udp:send(line()) end  -- It fails while no bridge listens, and works again once one does.
end

local function stop()
  if not udp then return end
  udp:send("dcs,0\n")
  udp:close()
  udp = nil
end

local function chain(name, ours)
  local earlier = _G[name]
  _G[name] = function()
    if earlier then guarded(name .. " of an earlier exporter", earlier) end
    guarded(name, ours)
  end
end

chain("LuaExportStart", start)
chain("LuaExportAfterNextFrame", send)
chain("LuaExportStop", stop)
